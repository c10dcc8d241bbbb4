/** Internal. Step 1: finds the files of a path, unpacks them and decodes their text. */
package io.shortlist.prep.files;
