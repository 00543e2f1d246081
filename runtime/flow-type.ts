import type { In, Step } from "./pipe-type.js";
import type { Unchecked } from "./unchecked.js";

// The overloads are repeated for the same reason as in `Pipe`.
export interface Flow extends Listed<false>, Spread, Spread, Listed<true> {}

// One signature for each length, for the same reason as in `Pipe`.
interface Listed<Blames> {
  (): <A>(value: A) => A;
  <A extends unknown[], B>(step1: (...args: A) => B): (...args: A) => B;
  <A extends unknown[], B, C>(step1: (...args: A) => B, step2: Step<In<B, Blames>, C>): (...args: A) => C;
  <A extends unknown[], B, C, D>(
    step1: (...args: A) => B,
    step2: Step<In<B, Blames>, C>,
    step3: Step<In<C, Blames>, D>,
  ): (...args: A) => D;
  <A extends unknown[], B, C, D, E>(
    step1: (...args: A) => B,
    step2: Step<In<B, Blames>, C>,
    step3: Step<In<C, Blames>, D>,
    step4: Step<In<D, Blames>, E>,
  ): (...args: A) => E;
  <A extends unknown[], B, C, D, E, F>(
    step1: (...args: A) => B,
    step2: Step<In<B, Blames>, C>,
    step3: Step<In<C, Blames>, D>,
    step4: Step<In<D, Blames>, E>,
    step5: Step<In<E, Blames>, F>,
  ): (...args: A) => F;
  <A extends unknown[], B, C, D, E, F, G>(
    step1: (...args: A) => B,
    step2: Step<In<B, Blames>, C>,
    step3: Step<In<C, Blames>, D>,
    step4: Step<In<D, Blames>, E>,
    step5: Step<In<E, Blames>, F>,
    step6: Step<In<F, Blames>, G>,
  ): (...args: A) => G;
  <A extends unknown[], B, C, D, E, F, G, H>(
    step1: (...args: A) => B,
    step2: Step<In<B, Blames>, C>,
    step3: Step<In<C, Blames>, D>,
    step4: Step<In<D, Blames>, E>,
    step5: Step<In<E, Blames>, F>,
    step6: Step<In<F, Blames>, G>,
    step7: Step<In<G, Blames>, H>,
  ): (...args: A) => H;
  <A extends unknown[], B, C, D, E, F, G, H, I>(
    step1: (...args: A) => B,
    step2: Step<In<B, Blames>, C>,
    step3: Step<In<C, Blames>, D>,
    step4: Step<In<D, Blames>, E>,
    step5: Step<In<E, Blames>, F>,
    step6: Step<In<F, Blames>, G>,
    step7: Step<In<G, Blames>, H>,
    step8: Step<In<H, Blames>, I>,
  ): (...args: A) => I;
  <A extends unknown[], B, C, D, E, F, G, H, I, J>(
    step1: (...args: A) => B,
    step2: Step<In<B, Blames>, C>,
    step3: Step<In<C, Blames>, D>,
    step4: Step<In<D, Blames>, E>,
    step5: Step<In<E, Blames>, F>,
    step6: Step<In<F, Blames>, G>,
    step7: Step<In<G, Blames>, H>,
    step8: Step<In<H, Blames>, I>,
    step9: Step<In<I, Blames>, J>,
  ): (...args: A) => J;
  <A extends unknown[], B, C, D, E, F, G, H, I, J, K>(
    step1: (...args: A) => B,
    step2: Step<In<B, Blames>, C>,
    step3: Step<In<C, Blames>, D>,
    step4: Step<In<D, Blames>, E>,
    step5: Step<In<E, Blames>, F>,
    step6: Step<In<F, Blames>, G>,
    step7: Step<In<G, Blames>, H>,
    step8: Step<In<H, Blames>, I>,
    step9: Step<In<I, Blames>, J>,
    step10: Step<In<J, Blames>, K>,
  ): (...args: A) => K;
  <A extends unknown[], B, C, D, E, F, G, H, I, J, K, L>(
    step1: (...args: A) => B,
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
  ): (...args: A) => L;
  <A extends unknown[], B, C, D, E, F, G, H, I, J, K, L, M>(
    step1: (...args: A) => B,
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
  ): (...args: A) => M;
  <A extends unknown[], B, C, D, E, F, G, H, I, J, K, L, M, N>(
    step1: (...args: A) => B,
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
  ): (...args: A) => N;
  <A extends unknown[], B, C, D, E, F, G, H, I, J, K, L, M, N, O>(
    step1: (...args: A) => B,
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
  ): (...args: A) => O;
  <A extends unknown[], B, C, D, E, F, G, H, I, J, K, L, M, N, O, P>(
    step1: (...args: A) => B,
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
  ): (...args: A) => P;
  <A extends unknown[], B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q>(
    step1: (...args: A) => B,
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
  ): (...args: A) => Q;
  <A extends unknown[], B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R>(
    step1: (...args: A) => B,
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
  ): (...args: A) => R;
  <A extends unknown[], B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S>(
    step1: (...args: A) => B,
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
  ): (...args: A) => S;
  <A extends unknown[], B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T>(
    step1: (...args: A) => B,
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
  ): (...args: A) => T;
  <A extends unknown[], B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U>(
    step1: (...args: A) => B,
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
  ): (...args: A) => U;
  /** Past 20 steps, a step's parameter is `any` unless annotated. The result is still the last step's. */
  <A extends unknown[], B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, Result>(
    step1: (...args: A) => B,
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
  ): (...args: A) => Result;
}

interface Spread {
  /** A list of steps of unknown length must keep the type. */
  <A>(...steps: Step<A, A>[]): (value: A) => A;
}
