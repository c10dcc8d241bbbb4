/** Climbs the relaxation over fractional catalogs, and proves upper bounds by its cuts. */
package io.shortlist.core.ascent;
