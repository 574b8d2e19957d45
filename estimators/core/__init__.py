"""What every estimator shares: arrays, linear algebra, covariances, results and errors."""
