/** Labels of fields and columns that need no help. Any other must have its own, or a term of the glossary. */
const PLAIN = new Set(
  `Name, Height, Width, Length, Elevation, x, y, Type, Usage, Material, Floor, Cell, Cells, User, Users, Radius, Cell height, User height,
  Frequency, Price, Cost, Goal, Customer, Author, Currency, Item, Value, Figure, Where, Target, Result, Design, Change, Drawing unit, Scale 1 :,
  Minimum cell spacing, Minimum user distance, Page, Conflicts, Present, Proposed, Parameter, Before, After, Readings,
  Mean, Mean users, Requires, How often, Claim, Method, Time`.split(/,\s+/),
);

export const isPlain = (label: string): boolean => PLAIN.has(label.replace(/, of( \d+)?$/, ''));
