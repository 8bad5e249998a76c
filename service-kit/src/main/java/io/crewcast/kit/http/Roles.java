package io.crewcast.kit.http;

/** The roles that a token may carry. */
public final class Roles {
    public static final String OPERATOR = "operator";

    /** Does an operator's daily work, at the sites that its token names. See {@link ManagerGuard}. */
    public static final String MANAGER = "manager";

    /** The token's subject is the worker's id. */
    public static final String WORKER = "worker";

    /** Lets the online service read models from the behaviour service, and nothing else. */
    public static final String SERVICE = "service";

    private Roles() {}
}
