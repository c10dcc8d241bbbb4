/** Internal. ORC, through its own library. */
package io.shortlist.prep.format.orc;
