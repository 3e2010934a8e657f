const OPENINGS = [
  /Everything you need to build a Svelte (project|library)/,
  /This project was (bootstrapped with|generated (with|using)) \[?(Create React App|Angular CLI)/,
  /project bootstrapped with \[?`?create-(next|t3)-app/,
  /This template (should help get you started|provides a minimal setup)/, // Vite
  /Look at the \[?Nuxt( 3)? documentation/,
  /This README would normally document whatever steps/, // Rails
];

/** It is from the README that a project generator wrote, which knows nothing of the project. */
export const isScaffolded = (text: string): boolean => OPENINGS.some((opening) => opening.test(text));
