/** Internal. From the rows of a log to each request's scores. */
package io.shortlist.prep.log;
