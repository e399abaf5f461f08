/** Something other than the input keeps a study from going on, such as a full disk. Its message says all. */
export class Stoppage extends Error {
  override readonly name = 'Stoppage';
}
