export const SET_WORDS = {
  selection: {
    title: 'Selection',
    about: 'Each screw is checked against these. One that a rule rejects is never offered.',
  },
  pricing: {
    title: 'Price',
    about:
      'Every rule that matches applies, from the top down, each to the price so far. In a group only the first match applies.',
  },
  approval: { title: 'Approval', about: 'A quote that matches one of these waits for a person before it is issued.' },
} as const;

export const OUTCOME_WORDS = {
  fires: 'Fires',
  passes: 'Does not fire',
  unverified: 'Lacks a figure',
  skipped: 'Does not apply',
} as const;
