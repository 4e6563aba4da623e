/** Something that the checks found in an edition that compiles. */
export interface Finding {
  /** Only what blocks stands in the way of publishing. The rest is advice. */
  blocks: boolean;
  about: 'rule' | 'formula' | 'line' | 'settings' | 'application';
  /** The rule's or line's id, or the formula's or application's name. */
  id: string;
  title: string;
  /** For a duplicate, the id of the other rule. */
  duplicates?: string;
  message: string;
}
