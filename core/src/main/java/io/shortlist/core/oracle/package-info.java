/**
 * Work on one objective at a time: its best picks from a catalog, and its cut at a fractional one.
 */
package io.shortlist.core.oracle;
