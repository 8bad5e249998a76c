package io.crewcast.platform.api;

import com.github.therapi.runtimejavadoc.Comment;
import com.github.therapi.runtimejavadoc.CommentElement;
import com.github.therapi.runtimejavadoc.CommentText;
import com.github.therapi.runtimejavadoc.InlineLink;
import com.github.therapi.runtimejavadoc.InlineTag;
import com.github.therapi.runtimejavadoc.Link;
import com.github.therapi.runtimejavadoc.RuntimeJavadoc;
import java.lang.reflect.RecordComponent;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A record's Javadoc, as plain sentences for the API's documents. */
public final class Descriptions {
    private Descriptions() {}

    /** The first sentence. The rest is for those who read the code. */
    public static Optional<String> of(Class<?> record) {
        return sentences(RuntimeJavadoc.getJavadoc(record).getComment()).map(text -> text.split("(?<=\\.) ", 2)[0]);
    }

    /** Its {@code @param}, or else that of the same field among the {@link CommonFields}. */
    public static Optional<String> of(RecordComponent field) {
        return own(field)
                .or(() -> Stream.of(CommonFields.class.getRecordComponents())
                        .filter(common -> common.getName().equals(field.getName())
                                && common.getAnnotatedType().equals(field.getAnnotatedType()))
                        .findFirst()
                        .flatMap(Descriptions::own));
    }

    private static Optional<String> own(RecordComponent field) {
        return RuntimeJavadoc.getJavadoc(field.getDeclaringRecord()).getRecordComponents().stream()
                .filter(param -> param.getName().equals(field.getName()))
                .findFirst()
                .flatMap(param -> sentences(param.getComment()));
    }

    private static Optional<String> sentences(Comment comment) {
        String text = comment.getElements().stream()
                .map(Descriptions::plain)
                .collect(Collectors.joining())
                .replaceAll("\\s+", " ")
                .strip();
        return text.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        Character.toUpperCase(text.charAt(0)) + text.substring(1) + (text.endsWith(".") ? "" : "."));
    }

    private static String plain(CommentElement element) {
        if (element instanceof InlineLink inline) {
            Link link = inline.getLink();
            return link.getLabel().replaceFirst("^\\w*#", "");
        }
        return element instanceof InlineTag tag ? tag.getValue() : ((CommentText) element).getValue();
    }
}
