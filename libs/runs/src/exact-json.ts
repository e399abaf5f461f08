/** JSON in which an infinite value, as YAML's `.inf` gives, stays infinite: `JSON.parse` reads 1e999 so. */
export function exactJson(value: unknown, indent?: number): string {
  let mark: string | undefined;
  const text = JSON.stringify(
    value,
    (_, one) =>
      one === Infinity || one === -Infinity ? `${(mark ??= crypto.randomUUID())}${one > 0 ? '' : '-'}` : one,
    indent,
  );
  return mark === undefined
    ? text
    : text.replace(new RegExp(`"${mark}(-?)"`, 'g'), (_, sign) => `${sign}1e999`);
}
