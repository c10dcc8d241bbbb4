/** Internal. One load of an input, from its settings to its requests. */
package io.shortlist.prep.load;
