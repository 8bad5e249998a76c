package io.crewcast.kit.tokens;

import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds a token's roles, or its sites. The claim's name may itself hold dots and slashes, as a URL does, or use them to go down a level. */
record ListClaim(String name, String usual) {

    /** A token without the claim, such as the installation's own, has them in the usual one. */
    Set<String> in(Map<?, ?> claims) {
        Object values = find(claims, name.replace("\"", "")).orElse(claims.get(usual));
        Stream<?> each = values instanceof Collection<?> list
                ? list.stream()
                : values instanceof String words ? Stream.of(words.split(" ", -1)) : Stream.empty();
        return each.filter(String.class::isInstance).map(String.class::cast).collect(Collectors.toSet());
    }

    private static Optional<Object> find(Map<?, ?> claims, String path) {
        return Optional.<Object>ofNullable(claims.get(path))
                .or(() -> IntStream.range(0, path.length())
                        .filter(at -> path.charAt(at) == '.' || path.charAt(at) == '/')
                        .boxed()
                        .flatMap(at -> claims.get(path.substring(0, at)) instanceof Map<?, ?> inner
                                ? find(inner, path.substring(at + 1)).stream()
                                : Stream.empty())
                        .findFirst());
    }
}
