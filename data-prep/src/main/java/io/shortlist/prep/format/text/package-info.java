/** Internal. The formats that have a row on each line. */
package io.shortlist.prep.format.text;
