/** Internal. Step 7: what a request is worth, from its scores, its vector or a graph. */
package io.shortlist.prep.model;
