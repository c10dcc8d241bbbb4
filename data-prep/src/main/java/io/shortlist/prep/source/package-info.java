/** Internal. Where rows come from: files, tables and DataFrames. */
package io.shortlist.prep.source;
