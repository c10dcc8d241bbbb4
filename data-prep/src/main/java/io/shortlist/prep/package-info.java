/** Files in, objectives out. Start at {@link io.shortlist.prep.Input}. */
package io.shortlist.prep;
