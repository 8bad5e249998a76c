package io.crewcast.online.ledger;

import io.crewcast.engine.core.Money;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Money in a currency, as a query gives it. */
record Amount(Money amount, String currency) {

    static Map<String, Money> byCurrency(Stream<Amount> amounts) {
        return amounts.collect(Collectors.toMap(Amount::currency, Amount::amount, Money::plus, TreeMap::new));
    }
}
