/** Internal. Objectives that the input spells out: as terms, or as quadratic functions. */
package io.shortlist.prep.objective;
