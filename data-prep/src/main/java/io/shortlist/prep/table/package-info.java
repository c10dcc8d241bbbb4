/**
 * Internal. What every reader speaks: rows of cells, their layout, and how a cell becomes a number
 * or a time.
 */
package io.shortlist.prep.table;
