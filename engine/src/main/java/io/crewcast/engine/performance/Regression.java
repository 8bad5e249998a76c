package io.crewcast.engine.performance;

import java.util.List;

/** Ways to fit a {@link PerformanceModel}. All work on standardised data, and all bear collinear or constant features. */
public enum Regression {
    LEAST_SQUARES,
    RIDGE,
    /** Squared loss, by averaged stochastic gradient descent. */
    SGD,
    /** Linear support vector regression, which outliers sway least. */
    SVR;

    /** Needs at least one trial. The same trials always give the same model. */
    public PerformanceModel fit(List<Trial> trials) {
        Standardised data = new Standardised(trials);
        return data.model(
                switch (this) {
                    case LEAST_SQUARES -> LinearFits.ridge(data.rows(), data.outcomes(), 0);
                    case RIDGE -> LinearFits.ridge(data.rows(), data.outcomes(), 1);
                    case SGD -> LinearFits.gradientDescent(data.rows(), data.outcomes());
                    case SVR -> LinearFits.supportVectors(data.rows(), data.outcomes());
                });
    }
}
