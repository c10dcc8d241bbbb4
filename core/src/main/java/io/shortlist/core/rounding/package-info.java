/** From a fractional catalog to an allowed whole one, at random and true to the shares. */
package io.shortlist.core.rounding;
