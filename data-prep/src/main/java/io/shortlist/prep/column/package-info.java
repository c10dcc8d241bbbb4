/** Internal. Decides which column of a log is which, or asks. */
package io.shortlist.prep.column;
