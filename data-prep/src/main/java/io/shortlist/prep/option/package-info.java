/** Internal. How an option is declared, given and named in messages. */
package io.shortlist.prep.option;
