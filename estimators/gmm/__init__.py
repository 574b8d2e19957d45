"""The generalised method of moments:  θ̂ minimises  ḡ(θ)' W ḡ(θ),  where ḡ averages moment conditions."""
