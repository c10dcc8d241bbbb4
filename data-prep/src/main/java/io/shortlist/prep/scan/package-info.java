/** Internal. Step 4: reads a source once on the executors, into checked chunks and a tally. */
package io.shortlist.prep.scan;
