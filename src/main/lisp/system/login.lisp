;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: initializations packages -*-
;;; Logging in (section 31.5). The host has already let the user in, so this only keeps a
;;; name, runs an init file and remembers how to undo it.

(si:public user-id logout-list login logout login-setq login-eval)

(defvar user-id "" "The name given to LOGIN, or an empty string.")
(defvar logout-list nil "Forms that LOGOUT evaluates, to undo what an init file did.")
(defvar login-history nil "For each login to this world, the latest first: the user, host, machine and universal time.")

(defun login (name &optional host (load-init-file t))
  "Sets USER-ID, runs the login initializations and loads the file lispm.init of the home directory."
  (let ((name (string name)))
    (unless (equal user-id "") (logout))
    (setq user-id name)
    (if (and host (neq host t)) (fs:user-homedir host t))
    (push (list name fs:user-login-machine fs:*local-host* (time:get-universal-time)) login-history)
    (initializations 'login-initialization-list t)
    (let ((file (and load-init-file (probef (fs:init-file-pathname "LISPM")))))
      (if file (pkg-bind "USER" (load file))))
    t))

(defun logout ()
  "Evaluates LOGOUT-LIST, forgets the user, and runs the logout initializations."
  (do () ((null logout-list))
    (eval (pop logout-list)))
  (setq user-id "")
  (initializations 'logout-initialization-list t)
  t)

(defun login-setq (&quote &rest pairs)
  "Like SETQ, and LOGOUT puts the old values back."
  (do ((rest pairs (cddr rest))
       (value nil))
      ((null rest) value)
    (let ((variable (car rest)))
      (or (cdr rest) (ferror ':invalid-form "LOGIN-SETQ has no value for ~S" variable))
      (setq value (eval (cadr rest)))
      (push (if (boundp variable) `(setq ,variable ',(symeval variable)) `(makunbound ',variable)) logout-list)
      (set variable value))))

(defun login-eval (form)
  "Puts a form, usually one that another has just returned, on LOGOUT-LIST."
  (push form logout-list)
  form)
