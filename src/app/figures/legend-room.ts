/** The extra height, in pixels, for a legend whose labels are too many or too long to share one line. */
export function legendRoom(groups: { label: string }[]): number {
  const longest = Math.max(...groups.map(({ label }) => label.length));
  const perLine = longest > 22 ? 1 : 2;
  return 19 * (Math.ceil(groups.length / perLine) - 1);
}
