import type { Unchecked } from "./unchecked.js";

export type Step<In, Out> = (value: In) => Out;

/** If a step's parameter took part in inference, the step before would be blamed for not giving it. */
export type In<Value, Blames> = Blames extends true ? NoInfer<Value> : Value;

// When no overload fits, TypeScript reports the error of the last one that takes so many arguments; before version 7,
// only if more than three do. So each length comes once more at the end, where it says which step is wrong.
export interface Pipe extends Listed<false>, Spread, Spread, Listed<true> {}

// One signature for each length, because TypeScript infers from left to right across parameters but not within a
// tuple: with a recursive type, the `n` of `(n) => n + 1` would have no type.
interface Listed<Blames> {
  <A>(value: A): A;
  <A, B>(value: A, step1: Step<A, B>): B;
  <A, B, C>(value: A, step1: Step<A, B>, step2: Step<In<B, Blames>, C>): C;
  <A, B, C, D>(value: A, step1: Step<A, B>, step2: Step<In<B, Blames>, C>, step3: Step<In<C, Blames>, D>): D;
  <A, B, C, D, E>(
    value: A,
    step1: Step<A, B>,
    step2: Step<In<B, Blames>, C>,
    step3: Step<In<C, Blames>, D>,
    step4: Step<In<D, Blames>, E>,
  ): E;
  <A, B, C, D, E, F>(
    value: A,
    step1: Step<A, B>,
    step2: Step<In<B, Blames>, C>,
    step3: Step<In<C, Blames>, D>,
    step4: Step<In<D, Blames>, E>,
    step5: Step<In<E, Blames>, F>,
  ): F;
  <A, B, C, D, E, F, G>(
    value: A,
    step1: Step<A, B>,
    step2: Step<In<B, Blames>, C>,
    step3: Step<In<C, Blames>, D>,
    step4: Step<In<D, Blames>, E>,
    step5: Step<In<E, Blames>, F>,
    step6: Step<In<F, Blames>, G>,
  ): G;
  <A, B, C, D, E, F, G, H>(
    value: A,
    step1: Step<A, B>,
    step2: Step<In<B, Blames>, C>,
    step3: Step<In<C, Blames>, D>,
    step4: Step<In<D, Blames>, E>,
    step5: Step<In<E, Blames>, F>,
    step6: Step<In<F, Blames>, G>,
    step7: Step<In<G, Blames>, H>,
  ): H;
  <A, B, C, D, E, F, G, H, I>(
    value: A,
    step1: Step<A, B>,
    step2: Step<In<B, Blames>, C>,
    step3: Step<In<C, Blames>, D>,
    step4: Step<In<D, Blames>, E>,
    step5: Step<In<E, Blames>, F>,
    step6: Step<In<F, Blames>, G>,
    step7: Step<In<G, Blames>, H>,
    step8: Step<In<H, Blames>, I>,
  ): I;
  <A, B, C, D, E, F, G, H, I, J>(
    value: A,
    step1: Step<A, B>,
    step2: Step<In<B, Blames>, C>,
    step3: Step<In<C, Blames>, D>,
    step4: Step<In<D, Blames>, E>,
    step5: Step<In<E, Blames>, F>,
    step6: Step<In<F, Blames>, G>,
    step7: Step<In<G, Blames>, H>,
    step8: Step<In<H, Blames>, I>,
    step9: Step<In<I, Blames>, J>,
  ): J;
  <A, B, C, D, E, F, G, H, I, J, K>(
    value: A,
    step1: Step<A, B>,
    step2: Step<In<B, Blames>, C>,
    step3: Step<In<C, Blames>, D>,
    step4: Step<In<D, Blames>, E>,
    step5: Step<In<E, Blames>, F>,
    step6: Step<In<F, Blames>, G>,
    step7: Step<In<G, Blames>, H>,
    step8: Step<In<H, Blames>, I>,
    step9: Step<In<I, Blames>, J>,
    step10: Step<In<J, Blames>, K>,
  ): K;
  <A, B, C, D, E, F, G, H, I, J, K, L>(
    value: A,
    step1: Step<A, B>,
    step2: Step<In<B, Blames>, C>,
    step3: Step<In<C, Blames>, D>,
    step4: Step<In<D, Blames>, E>,
    step5: Step<In<E, Blames>, F>,
    step6: Step<In<F, Blames>, G>,
    step7: Step<In<G, Blames>, H>,
    step8: Step<In<H, Blames>, I>,
    step9: Step<In<I, Blames>, J>,
    step10: Step<In<J, Blames>, K>,
    step11: Step<In<K, Blames>, L>,
  ): L;
  <A, B, C, D, E, F, G, H, I, J, K, L, M>(
    value: A,
    step1: Step<A, B>,
    step2: Step<In<B, Blames>, C>,
    step3: Step<In<C, Blames>, D>,
    step4: Step<In<D, Blames>, E>,
    step5: Step<In<E, Blames>, F>,
    step6: Step<In<F, Blames>, G>,
    step7: Step<In<G, Blames>, H>,
    step8: Step<In<H, Blames>, I>,
    step9: Step<In<I, Blames>, J>,
    step10: Step<In<J, Blames>, K>,
    step11: Step<In<K, Blames>, L>,
    step12: Step<In<L, Blames>, M>,
  ): M;
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N>(
    value: A,
    step1: Step<A, B>,
    step2: Step<In<B, Blames>, C>,
    step3: Step<In<C, Blames>, D>,
    step4: Step<In<D, Blames>, E>,
    step5: Step<In<E, Blames>, F>,
    step6: Step<In<F, Blames>, G>,
    step7: Step<In<G, Blames>, H>,
    step8: Step<In<H, Blames>, I>,
    step9: Step<In<I, Blames>, J>,
    step10: Step<In<J, Blames>, K>,
    step11: Step<In<K, Blames>, L>,
    step12: Step<In<L, Blames>, M>,
    step13: Step<In<M, Blames>, N>,
  ): N;
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O>(
    value: A,
    step1: Step<A, B>,
    step2: Step<In<B, Blames>, C>,
    step3: Step<In<C, Blames>, D>,
    step4: Step<In<D, Blames>, E>,
    step5: Step<In<E, Blames>, F>,
    step6: Step<In<F, Blames>, G>,
    step7: Step<In<G, Blames>, H>,
    step8: Step<In<H, Blames>, I>,
    step9: Step<In<I, Blames>, J>,
    step10: Step<In<J, Blames>, K>,
    step11: Step<In<K, Blames>, L>,
    step12: Step<In<L, Blames>, M>,
    step13: Step<In<M, Blames>, N>,
    step14: Step<In<N, Blames>, O>,
  ): O;
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P>(
    value: A,
    step1: Step<A, B>,
    step2: Step<In<B, Blames>, C>,
    step3: Step<In<C, Blames>, D>,
    step4: Step<In<D, Blames>, E>,
    step5: Step<In<E, Blames>, F>,
    step6: Step<In<F, Blames>, G>,
    step7: Step<In<G, Blames>, H>,
    step8: Step<In<H, Blames>, I>,
    step9: Step<In<I, Blames>, J>,
    step10: Step<In<J, Blames>, K>,
    step11: Step<In<K, Blames>, L>,
    step12: Step<In<L, Blames>, M>,
    step13: Step<In<M, Blames>, N>,
    step14: Step<In<N, Blames>, O>,
    step15: Step<In<O, Blames>, P>,
  ): P;
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q>(
    value: A,
    step1: Step<A, B>,
    step2: Step<In<B, Blames>, C>,
    step3: Step<In<C, Blames>, D>,
    step4: Step<In<D, Blames>, E>,
    step5: Step<In<E, Blames>, F>,
    step6: Step<In<F, Blames>, G>,
    step7: Step<In<G, Blames>, H>,
    step8: Step<In<H, Blames>, I>,
    step9: Step<In<I, Blames>, J>,
    step10: Step<In<J, Blames>, K>,
    step11: Step<In<K, Blames>, L>,
    step12: Step<In<L, Blames>, M>,
    step13: Step<In<M, Blames>, N>,
    step14: Step<In<N, Blames>, O>,
    step15: Step<In<O, Blames>, P>,
    step16: Step<In<P, Blames>, Q>,
  ): Q;
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R>(
    value: A,
    step1: Step<A, B>,
    step2: Step<In<B, Blames>, C>,
    step3: Step<In<C, Blames>, D>,
    step4: Step<In<D, Blames>, E>,
    step5: Step<In<E, Blames>, F>,
    step6: Step<In<F, Blames>, G>,
    step7: Step<In<G, Blames>, H>,
    step8: Step<In<H, Blames>, I>,
    step9: Step<In<I, Blames>, J>,
    step10: Step<In<J, Blames>, K>,
    step11: Step<In<K, Blames>, L>,
    step12: Step<In<L, Blames>, M>,
    step13: Step<In<M, Blames>, N>,
    step14: Step<In<N, Blames>, O>,
    step15: Step<In<O, Blames>, P>,
    step16: Step<In<P, Blames>, Q>,
    step17: Step<In<Q, Blames>, R>,
  ): R;
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S>(
    value: A,
    step1: Step<A, B>,
    step2: Step<In<B, Blames>, C>,
    step3: Step<In<C, Blames>, D>,
    step4: Step<In<D, Blames>, E>,
    step5: Step<In<E, Blames>, F>,
    step6: Step<In<F, Blames>, G>,
    step7: Step<In<G, Blames>, H>,
    step8: Step<In<H, Blames>, I>,
    step9: Step<In<I, Blames>, J>,
    step10: Step<In<J, Blames>, K>,
    step11: Step<In<K, Blames>, L>,
    step12: Step<In<L, Blames>, M>,
    step13: Step<In<M, Blames>, N>,
    step14: Step<In<N, Blames>, O>,
    step15: Step<In<O, Blames>, P>,
    step16: Step<In<P, Blames>, Q>,
    step17: Step<In<Q, Blames>, R>,
    step18: Step<In<R, Blames>, S>,
  ): S;
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T>(
    value: A,
    step1: Step<A, B>,
    step2: Step<In<B, Blames>, C>,
    step3: Step<In<C, Blames>, D>,
    step4: Step<In<D, Blames>, E>,
    step5: Step<In<E, Blames>, F>,
    step6: Step<In<F, Blames>, G>,
    step7: Step<In<G, Blames>, H>,
    step8: Step<In<H, Blames>, I>,
    step9: Step<In<I, Blames>, J>,
    step10: Step<In<J, Blames>, K>,
    step11: Step<In<K, Blames>, L>,
    step12: Step<In<L, Blames>, M>,
    step13: Step<In<M, Blames>, N>,
    step14: Step<In<N, Blames>, O>,
    step15: Step<In<O, Blames>, P>,
    step16: Step<In<P, Blames>, Q>,
    step17: Step<In<Q, Blames>, R>,
    step18: Step<In<R, Blames>, S>,
    step19: Step<In<S, Blames>, T>,
  ): T;
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U>(
    value: A,
    step1: Step<A, B>,
    step2: Step<In<B, Blames>, C>,
    step3: Step<In<C, Blames>, D>,
    step4: Step<In<D, Blames>, E>,
    step5: Step<In<E, Blames>, F>,
    step6: Step<In<F, Blames>, G>,
    step7: Step<In<G, Blames>, H>,
    step8: Step<In<H, Blames>, I>,
    step9: Step<In<I, Blames>, J>,
    step10: Step<In<J, Blames>, K>,
    step11: Step<In<K, Blames>, L>,
    step12: Step<In<L, Blames>, M>,
    step13: Step<In<M, Blames>, N>,
    step14: Step<In<N, Blames>, O>,
    step15: Step<In<O, Blames>, P>,
    step16: Step<In<P, Blames>, Q>,
    step17: Step<In<Q, Blames>, R>,
    step18: Step<In<R, Blames>, S>,
    step19: Step<In<S, Blames>, T>,
    step20: Step<In<T, Blames>, U>,
  ): U;
  /** Past 20 steps, a step's parameter is `any` unless annotated. The result is still the last step's. */
  <A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, Result>(
    value: A,
    step1: Step<A, B>,
    step2: Step<In<B, Blames>, C>,
    step3: Step<In<C, Blames>, D>,
    step4: Step<In<D, Blames>, E>,
    step5: Step<In<E, Blames>, F>,
    step6: Step<In<F, Blames>, G>,
    step7: Step<In<G, Blames>, H>,
    step8: Step<In<H, Blames>, I>,
    step9: Step<In<I, Blames>, J>,
    step10: Step<In<J, Blames>, K>,
    step11: Step<In<K, Blames>, L>,
    step12: Step<In<L, Blames>, M>,
    step13: Step<In<M, Blames>, N>,
    step14: Step<In<N, Blames>, O>,
    step15: Step<In<O, Blames>, P>,
    step16: Step<In<P, Blames>, Q>,
    step17: Step<In<Q, Blames>, R>,
    step18: Step<In<R, Blames>, S>,
    step19: Step<In<S, Blames>, T>,
    step20: Step<In<T, Blames>, U>,
    ...rest: [...Step<Unchecked, unknown>[], Step<Unchecked, Result>]
  ): Result;
}

interface Spread {
  /** A list of steps of unknown length must keep the type. */
  <A>(value: A, ...steps: Step<A, A>[]): A;
}
