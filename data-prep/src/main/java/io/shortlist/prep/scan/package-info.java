/** Internal. One pass on Spark that checks every row and packs it into cached chunks. */
package io.shortlist.prep.scan;
