/** Internal. Tells the delimiter and the header of a text file from its first lines. */
package io.shortlist.prep.layout;
