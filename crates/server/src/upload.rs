//! Takes in a request's body, within the bounds on room, size and time.

use axum::{
    body::{Body, Bytes, HttpBody},
    http::StatusCode,
};
use http_body_util::{BodyExt, LengthLimitError, Limited};

use crate::{Service, pool::Place, refusal::Refusal};

pub async fn receive(service: &Service, body: Body) -> Result<(Place, Bytes), Refusal> {
    let limit = service.config.max_body_bytes;
    let too_large = || Refusal::too_large(format!("the body is over the limit of {limit} bytes"));
    if body.size_hint().lower() > limit as u64 {
        return Err(too_large());
    }
    let place = service.pool.admit()?;
    let whole = Limited::new(body, limit).collect();
    match tokio::time::timeout(service.config.client_timeout, whole).await {
        Ok(Ok(body)) => Ok((place, body.to_bytes())),
        Ok(Err(error)) if error.is::<LengthLimitError>() => Err(too_large()),
        Ok(Err(_)) => Err(Refusal::bad_request("the body was cut off")),
        Err(_) => Err(Refusal::new(
            StatusCode::REQUEST_TIMEOUT,
            "slow-client",
            "the body came too slowly",
        )),
    }
}
