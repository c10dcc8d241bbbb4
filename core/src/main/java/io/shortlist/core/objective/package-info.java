/** What a request is worth for any picks: objectives, their packed blocks, and dropout. */
package io.shortlist.core.objective;
