// What project generators and starter kits write, which knows nothing of the project.
const OPENINGS = [
  /Everything you need to build a Svelte (project|library)/,
  /This (project|application) was (bootstrapped with|generated (with|using)|created (with|using)) /,
  /project bootstrapped with \[?`?create-/,
  /This template (should help get you started|provides a minimal setup)/, // Vite
  /Look at the \[?Nuxt( 3)? documentation/,
  /This README would normally document whatever steps/, // Rails
  /Click on .?Use this template|\b(Mintlify|Starlight|Astro) Starter Kit/i,
  /^This website is built using Docusaurus/,
  /^This (is an official (starter )?Turborepo|Turborepo starter|is an Expo project|is a new React Native project)/,
  /^This is a Next\.js (application generated with|project)/,
  /^This project is a starting point for a Flutter|^A new Flutter (project|package|plugin)/,
  /^To start your Phoenix server|^Seasoned astronaut|^Welcome to (Remix|your Lovable project|your new gem)/,
  /^A modern, production-ready template for building full-stack React/,
  /^Nest framework TypeScript starter repository|^The skeleton application for the Laravel/,
  /^(Add your description here|Description for |TODO: |Default template for |Demo project for Spring Boot)/,
  /^Starlight looks for /,
  /^Generic single-database configuration/, // Alembic
  /Import and register all your controllers from the importmap/, // Stimulus
  /A live preview right in your browser so you don.t need to keep sending/, // React Email
];
/** A framework's own pitch, which its starter repeats, by the framework's package. */
const PITCHES = {
  'laravel/framework':
    /^Laravel is (a web application framework with|accessible, powerful)|^The Laravel Framework/,
  '@nestjs/core': /^A progressive Node\.js framework for building/,
};
const TITLES =
  /^((React|Vue 3)( \+ \w+)+|.* Starter( Kit)?|Getting Started.*|create-svelte|sv|README|Create T3 App|Welcome to .*)$/i;

/** A generator wrote this sentence, or a README that holds it. */
export const isScaffolded = (text: string): boolean => OPENINGS.some((opening) => opening.test(text));

/** A framework's pitch, in a repository whose packages do not include that framework. */
export const isBorrowedPitch = (text: string, packages: readonly string[]): boolean =>
  Object.entries(PITCHES).some(([name, pitch]) => pitch.test(text) && !packages.includes(name));

export const isStarterTitle = (title: string): boolean => TITLES.test(title);
