/** Internal. Parses one cell: a number, a time, a list or a nested value. */
package io.shortlist.prep.cell;
