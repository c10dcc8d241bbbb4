/** Internal. Bytes to rows: finding files, decoding them, and recognizing their layout. */
package io.shortlist.prep.table;
