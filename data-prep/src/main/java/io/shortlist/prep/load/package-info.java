/** Internal. Runs the steps for one input, from its options to its store. */
package io.shortlist.prep.load;
