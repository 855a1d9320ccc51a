// Everything here only makes quicker what already works without it.
import { localiseDates } from "./dates.ts";
import { closeDropdownsOnLeaving } from "./dropdowns.ts";
import { carryChoiceAcrossPages } from "./history.ts";
import { followOutline, revealCurrentPage } from "./navigation.ts";
import { switchThemeInPlace } from "./theme.ts";

localiseDates();
closeDropdownsOnLeaving();
carryChoiceAcrossPages();
revealCurrentPage();
followOutline();
switchThemeInPlace();
