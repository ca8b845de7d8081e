package com.example.store;

import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Service;

/** A Java service between an Xbase controller and Xbase rules. */
@Service
public class Orders {
    private static final Map<String, Integer> CENTS = Map.of("tea", 450, "pot", 2400);

    private final Tariff tariff;

    Orders(Tariff tariff) {
        this.tariff = tariff;
    }

    /**
     * Prices products by their names.
     *
     * @param names what is ordered
     * @return the offer
     */
    public Quote quote(List<String> names) {
        return tariff.quote(names.stream().map(name -> new Product(name, CENTS.get(name))).toList());
    }

    /**
     * Moves a marker to the next shelf.
     *
     * @param marker where it is
     * @return where it will be
     */
    public Marker advance(Marker marker) {
        return marker.withXPos(marker.xPos() + Pricing.SHELF_WIDTH);
    }
}
