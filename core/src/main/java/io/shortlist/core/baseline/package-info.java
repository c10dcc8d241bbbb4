/**
 * The algorithms that ours is compared with: popular and random items, and the published methods.
 */
package io.shortlist.core.baseline;
