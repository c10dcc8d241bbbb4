/**
 * Internal. Step 5: what a scan does with each row of a log, of objectives, of vectors or of a
 * view.
 */
package io.shortlist.prep.parse;
