//! Accepts connections, drops those that stall, and winds down on a signal.

use std::{io, pin::pin, sync::Arc, time::Duration};

use axum::Router;
use hyper::server::conn::http1;
use hyper_util::{
    rt::{TokioIo, TokioTimer},
    service::TowerToHyperService,
};
use tokio::{
    net::{TcpListener, TcpStream},
    sync::{Semaphore, watch},
    time::{sleep, timeout},
};
use tokio_io_timeout::TimeoutWriter;

use crate::Config;

/// Beyond those with a place in the queue. Further ones wait in the system's backlog.
const SPARE_CONNECTIONS: usize = 1024;
const LINGER: Duration = Duration::from_secs(2);
const ACCEPT_RETRY: Duration = Duration::from_millis(100);

pub async fn serve(config: &Config, router: Router) -> io::Result<()> {
    let mut stop = pin!(stop_signal()?);
    let listener = TcpListener::bind(config.listen).await?;
    tracing::info!(address = %listener.local_addr()?, workers = config.workers, "listening");
    let room = Arc::new(Semaphore::new(config.workers.get() + config.queue + SPARE_CONNECTIONS));
    // Each open connection holds a receiver.
    let open = watch::Sender::new(());
    loop {
        let next = async { (room.clone().acquire_owned().await, listener.accept().await) };
        let (permit, accepted) = tokio::select! {
            next = next => next,
            () = &mut stop => break,
        };
        match accepted {
            Ok((stream, _)) => {
                let talk = talk(stream, router.clone(), config.client_timeout, open.subscribe());
                tokio::spawn(async move { (talk.await, permit) });
            }
            Err(error) => {
                tracing::warn!(%error, "cannot accept a connection");
                sleep(ACCEPT_RETRY).await;
            }
        }
    }
    drop(listener);
    tracing::info!("stopping");
    let grace = config.deadline.saturating_add(config.client_timeout);
    open.send_replace(());
    let complete = timeout(grace, open.closed()).await.is_ok();
    tracing::info!(complete, "stopped");
    Ok(())
}

async fn talk(
    mut stream: TcpStream,
    router: Router,
    patience: Duration,
    stop: watch::Receiver<()>,
) {
    let _ = stream.set_nodelay(true);
    if answer(&mut stream, router, patience, stop).await.is_ok() {
        let _ = timeout(LINGER, discard_input(&stream)).await;
    }
}

/// Answers requests until the client leaves or the service stops.
async fn answer(
    stream: &mut TcpStream,
    router: Router,
    patience: Duration,
    mut stop: watch::Receiver<()>,
) -> hyper::Result<()> {
    let mut writer = TimeoutWriter::new(stream);
    writer.set_timeout(Some(patience));
    let connection = http1::Builder::new()
        .timer(TokioTimer::new())
        .header_read_timeout(patience)
        .serve_connection(TokioIo::new(Box::pin(writer)), TowerToHyperService::new(router));
    let mut connection = pin!(connection);
    tokio::select! {
        biased;
        result = &mut connection => return result,
        _ = stop.changed() => connection.as_mut().graceful_shutdown(),
    }
    connection.await
}

/// Closing with unread input resets the connection, and a client that is still uploading would
/// never see why it was refused.
async fn discard_input(stream: &TcpStream) {
    let mut buffer = vec![0; 1 << 16];
    while stream.readable().await.is_ok() {
        match stream.try_read(&mut buffer) {
            Ok(1..) => tokio::task::yield_now().await,
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => {}
            _ => break,
        }
    }
}

#[cfg(unix)]
fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};
    let mut terminate = signal(SignalKind::terminate())?;
    let mut interrupt = signal(SignalKind::interrupt())?;
    Ok(async move {
        tokio::select! {
            _ = terminate.recv() => {}
            _ = interrupt.recv() => {}
        }
    })
}

#[cfg(not(unix))]
fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    Ok(async { _ = tokio::signal::ctrl_c().await })
}
