package io.crewcast.platform.tables.internal.cells;

import java.util.stream.IntStream;

/** What a header or a mark may say. The words of each, in every language, are in {@code words.properties}. */
public enum Term {
    PERSON,
    OF_A_PERSON,
    ID,
    /** An id that is a worker's with no more said. */
    WORKER_ID,
    NAME,
    FULL_NAME,
    GIVEN_NAME,
    FAMILY_NAME,
    CODE,
    EMAIL,
    /** The plainest headers of a worker, which outrank the others. */
    PLAIN_HEADER,
    /** The same, once an id is joined to it. */
    PLAIN_PERSON,
    /** What may join two words. */
    OF,

    TIME,
    /** The start of work, whatever else its header says. */
    START,
    ARRIVAL,
    DEPARTURE,
    /** A time that is not one of work, such as a birthday. */
    OTHER_TIME,
    DURATION,
    /** What was meant to happen, on a sheet or in a column. */
    PLANNED,
    WEEKDAY,

    /** The header of a column in which yes means presence. */
    ATTENDANCE,
    /** The header of a column that may hold marks, or the state of something else. */
    STATUS,
    /** The header of a column in which yes means absence. */
    ABSENCE,
    HOURS,
    /** The header of a column of yes and no that says nothing of who came. */
    PAPERWORK,
    /** A header that is nobody's name. */
    REMARK,
    TOTAL,

    PRESENT,
    ABSENT,
    CAME,
    AWAY,
    LEAVE,
    /** Half a day's leave is no absence. */
    HALF,
    REFUSED,
    YES,
    YES_INITIAL,
    NO,
    PUNCH_IN,
    PUNCH_OUT;

    /** Whether the whole text is one of the words. */
    public boolean is(String text) {
        return Vocabulary.of(this).has(text);
    }

    /** Whether the text, or any word of it, is one of the words. */
    public boolean isIn(String text) {
        return is(text) || Vocabulary.words(text).anyMatch(this::is);
    }

    /** Whether the text is one of these words and one of the other's, in either order. */
    public boolean isJoinedWith(Term other, String text) {
        String key = Vocabulary.key(Words.shorten(text));
        return leads(other, key) || other.leads(this, key);
    }

    private boolean leads(Term other, String key) {
        return IntStream.range(1, key.length())
                .filter(end -> Vocabulary.of(this).hasKey(key.substring(0, end)))
                .anyMatch(end -> IntStream.range(end, key.length())
                        .anyMatch(start ->
                                (start == end || OF.is(key.substring(end, start))) && other.is(key.substring(start))));
    }
}
