/** What is known of a topology file. In a scenario, these are the keys of `topology`. */
export interface ReadOptions {
  /** The file's name, for messages. */
  readonly file: string;
  /** One of `TOPOLOGY_FORMATS`. Default: detected from the content. */
  readonly format?: string;
  /** Default: detected from the content. */
  readonly encoding?: string;
  /** Whether an edge list starts with a row that is no link: a header, or counts. Default: detected. */
  readonly header?: boolean;
  /** What separates the cells of an edge list or a matrix. Default: detected. */
  readonly delimiter?: 'space' | 'tab' | 'comma' | 'semicolon' | 'bar';
  /**
   * What link attributes hold, by their names in the file or by the numbers of an edge list's columns, as in
   * `{ lag: 'delay_us', colour: 'ignore', 2: 'source' }`. Default: what their names say.
   */
  readonly attributes?: Readonly<Record<string, string>>;
  /** Whether a link with no delay gets one from where its ends are. Default: if the file gives them in degrees. */
  readonly delayFromCoordinates?: boolean;
}
