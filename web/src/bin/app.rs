fn main() {
    ardoise_web::start();
}
