/** Internal. Step 2: recognizes the format of a file, and gives its rows as cells. */
package io.shortlist.prep.format;
