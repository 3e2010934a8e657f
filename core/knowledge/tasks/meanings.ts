/** What each field of a briefing is for, in the words that a model reads when it writes one. */
export const MEANINGS = {
  title: 'Imperative, under 100 characters.',
  context: 'The situation, for a reader who knows nothing of the conversation.',
  why: "The user's pain, not the technical cause.",
  what: 'The deliverable.',
  done_when: 'What the user will see when it is done.',
  priority: 'High if it blocks or harms users now, low if it is merely nice to have, otherwise medium.',
  how: 'Decisions taken and things ruled out, only if they were discussed.',
  strategy: 'The order of work.',
  specialConditions: 'Dependencies and timing.',
  example: 'A concrete case that came up.',
  benefits: 'What is gained.',
  risks: 'What could go wrong.',
  checklist: 'The steps, each small enough to tick off.',
  verification: 'What to try, to see that it works.',
  waitsOn: 'The ids of the tasks that have to be completed first.',
  files: 'The files concerned, as paths from the repository root.',
} as const;
