/** Internal. What every reader gives and every parser takes: rows of cells under a layout. */
package io.shortlist.prep.table;
