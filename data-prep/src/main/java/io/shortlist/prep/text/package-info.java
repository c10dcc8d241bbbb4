/** Internal. Bytes to lines and cells: compression, encodings, line ends and quotes. */
package io.shortlist.prep.text;
