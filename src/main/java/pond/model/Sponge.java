package pond.model;

/**
 * Draws the gas towards a state, to absorb waves and vortices before they reach a side.
 *
 * @param rate the inverse of the time in which a difference falls by a factor e; zero outside the
 *     sponge
 * @param state a whole state, as for an inflow
 */
public record Sponge(Field rate, State state) {}
