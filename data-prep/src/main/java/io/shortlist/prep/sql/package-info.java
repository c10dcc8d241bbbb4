/** Internal. Runs a user's query, in which the log is a view. */
package io.shortlist.prep.sql;
