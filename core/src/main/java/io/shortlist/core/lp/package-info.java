/** The small linear programs of single objectives. Their answers are never trusted. */
package io.shortlist.core.lp;
