import { LINKS } from '../../core/data/model.ts';
import { FAMILIES, familyTitle } from '../../core/families/index.ts';

export const FAMILY_OPTIONS = FAMILIES.map((family) => ({ value: family.id, label: familyTitle(family) }));
export const LINK_OPTIONS = LINKS.map((link) => ({ value: link, label: link }));
