;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: scheduler -*-
;;; Locks, making processes, and the functions that stand for messages (sections 25.2, 25.3 and 25.6).

(si:public process-lock process-unlock with-lock make-process process-run-function
           process-run-temporary-function process-run-restartable-function process-enable
           process-reset-and-enable process-disable process-preset process-reset process-name
           process-stack-group process-initial-stack-group process-initial-form
           process-wait-function process-wait-argument-list process-whostate)

;;; Locks

(defun lock-free-p (locative)
  (null (car locative)))

(defun process-lock (locative &optional lock-value (whostate "Lock"))
  "Waits until a cell holds nil, and then stores the process, or another value, in it."
  (let ((value (or lock-value current-process)))
    (do () ((%store-conditional locative nil value) nil)
      (when (eq (car locative) current-process)
        (ferror nil "~S already holds the lock ~S, and would wait for ever" current-process locative))
      (process-suspend whostate #'lock-free-p (list locative) (> (processor-count) 1) nil))))

(defun process-unlock (locative &optional lock-value)
  "Frees a lock that PROCESS-LOCK seized with the same value."
  (let ((value (or lock-value current-process)))
    (unless (%store-conditional locative value nil)
      (ferror nil "The lock ~S is ~:[free~;held by ~:*~S~], so ~S cannot unlock it" locative (car locative) value))))

(defmacro with-lock ((place &rest options) &body body)
  "Evaluates a body while holding the lock in a place. A process may nest these, unless :NORECURSIVE is given."
  (let ((lock (gensym)) (held-p (gensym)))
    `(let* ((,lock (locf ,place))
            (,held-p (eq (car ,lock) current-process)))
       (unwind-protect
           (progn ,(if (mem #'(lambda (name option) (name-is option name)) 'norecursive options)
                       `(process-lock ,lock)
                     `(or ,held-p (process-lock ,lock)))
                  ,@body)
         (or ,held-p (%store-conditional ,lock current-process nil))))))

;;; Making processes

(defun process-keywords (options)
  "Checks alternating names and values, and makes the names keywords."
  (do ((rest options (cddr rest))
       (result nil (list* (cadr rest) (keyword-named (car rest)) result)))
      ((null rest) (nreverse result))
    (unless (cdr rest) (ferror nil "The option ~S has no value after it" (car rest)))))

(defun make-process (name &rest options)
  "A new process, which runs once it has been preset and has a run reason."
  (let ((plist (cons nil (process-keywords (if (cdr options) options (car options))))))
    (lexpr-funcall #'make-instance
                   (or (get plist ':flavor) (if (get plist ':simple-p) 'simple-process 'process))
                   ':name (string name)
                   (cdr plist))))

(defun process-run (name-or-options boot-action function arguments)
  (let* ((plist (cons nil (process-keywords (if (listp name-or-options) name-or-options `(:name ,name-or-options)))))
         (restart-p (get plist ':restart-after-boot)))
    (remprop plist ':restart-after-boot)
    (let ((process (apply #'make-process
                          `(,(or (get plist ':name) "Anonymous") ,@(cdr plist)
                            :warm-boot-action ,(if restart-p 'process-warm-boot-restart boot-action)))))
      (lexpr-funcall process ':preset #'process-run-once function arguments)
      (process-enable process)
      process)))

(defun process-run-once (function &rest arguments)
  "However the call ends, the process dies, unless it is being reset."
  (unwind-protect (apply function arguments)
    (or (%process-fate current-process) (setf (%process-fate current-process) ':kill))))

(defun process-run-function (name function &rest arguments)
  "Calls a function in a new process, which it returns. A boot flushes the process."
  (process-run name nil function arguments))

(defun process-run-temporary-function (name function &rest arguments)
  "Like PROCESS-RUN-FUNCTION, but a boot kills the process."
  (process-run name 'process-warm-boot-reset function arguments))

(defun process-run-restartable-function (name function &rest arguments)
  "Like PROCESS-RUN-FUNCTION, but a boot starts the call again."
  (process-run name 'process-warm-boot-restart function arguments))

;;; Other functions

(defun process-enable (process)
  "Makes :ENABLE a process's only reason, so that it runs."
  (check-arg process (typep process 'process) "a process" process)
  (process-change-reasons process (list ':enable) nil))

(defun process-disable (process)
  "Stops a process by revoking all its reasons."
  (check-arg process (typep process 'process) "a process" process)
  (process-change-reasons process nil nil))

(defun process-reset-and-enable (process)
  "Starts a process over, and lets it run."
  (process-reset process)
  (process-enable process))

(defun process-preset (process function &rest arguments)
  "Gives a process a call to make, and resets it."
  (lexpr-funcall process ':preset function arguments))

(defmacro define-process-senders (&rest entries)
  `(progn ,@(mapcar #'(lambda (entry) `(defun ,(car entry) (process) ,(caddr entry) (send process ',(cadr entry))))
                    entries)))

(define-process-senders
  (process-reset :reset "Makes a process unwind and call its initial function again.")
  (process-name :name "The name of a process.")
  (process-stack-group :stack-group "The stack group in which a process now runs.")
  (process-initial-stack-group :initial-stack-group "The stack group in which a process starts.")
  (process-initial-form :initial-form "A process's initial function, consed onto its arguments.")
  (process-wait-function :wait-function "The predicate for which a process waits.")
  (process-wait-argument-list :wait-argument-list "The arguments of a process's wait function.")
  (process-whostate :whostate "A string that says what a process is waiting for."))
